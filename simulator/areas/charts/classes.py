"""What a mariner calls the object classes of S-57 and of Inland ENC."""

_NAMES = """
ACHARE Anchorages; ACHBRT Anchor berths; ADMARE Administrative areas; AIRARE Airfields
BCNCAR Cardinal beacons; BCNISD Isolated danger beacons; BCNLAT Lateral beacons
BCNSAW Safe water beacons; BCNSPP Special beacons; BCNWTW Waterway beacons; BERTHS Berths
BOYCAR Cardinal buoys; BOYINB Installation buoys; BOYISD Isolated danger buoys
BOYLAT Lateral buoys; BOYSAW Safe water buoys; BOYSPP Special buoys; BOYWTW Waterway buoys
BRGARE Bridge areas; BRIDGE Bridge spans; BUAARE Built-up areas; BUISGL Buildings
BUNSTA Bunker stations; CANALS Canals too small to navigate; CANBNK Canal banks; CAUSWY Causeways
CBLARE Cable areas; CBLOHD Overhead cables; CBLSUB Submarine cables; CGUSTA Coastguard stations
CHKPNT Checkpoints; COALNE Kinds of coastline; COMARE Radio areas; CONVYR Conveyors
CONZNE Contiguous zones; COSARE Continental shelf areas; CRANES Cranes; CTNARE Caution areas
CTRPNT Survey points; CTSARE Transhipment areas; CURENT Currents; CUSZNE Customs zones
DAMCON Dams; DAYMAR Daymarks; DEPARE Depth areas; DEPCNT Depth contours; DISMAR Distance marks
DMPGRD Spoil and dumping grounds; DOCARE Docks too small to navigate; DRGARE Dredged areas
DRYDOC Dry docks; DWRTCL Deep water route centre lines; DWRTPT Deep water routes; DYKCON Dykes
EXCNST Ship lifts and aqueducts; EXEZNE Exclusive economic zones; FAIRWY Fairway limits
FERYRT Ferry routes; FLODOC Floating docks; FNCLNE Fences and walls; FOGSIG Fog signals
FORSTC Forts; FRPARE Free ports; FSHFAC Fish traps and stakes; FSHGRD Fishing grounds
FSHZNE Fishery zones; GATCON Gates; GRIDRN Gridirons; HRBARE Harbour limits
HRBBSN Harbour basin limits; HRBFAC Harbour facilities; HULKES Hulks; ICEARE Ice areas
ICNARE Incineration areas; ISTZNE Inshore traffic zones; LAKARE Lakes; LAKSHR Lake shores
LIGHTS Lights; LITFLT Light floats; LITVES Light vessels; LKBSPT Parts of lock basins
LNDARE Land areas; LNDELV Heights of the land; LNDMRK Landmarks; LNDRGN Names and kinds of land
LOCMAG Magnetic anomalies; LOGPON Log ponds; LOKARE Lock areas; LOKBSN Lock basins
MAGVAR Magnetic variations; MARCUL Marine farms; MIPARE Military practice areas
MORFAC Mooring facilities; NAVLNE Leading and clearing lines; NEWOBJ Objects of a newer kind
NOTMRK Notice boards; OBSTRN Obstructions; OFSPLF Platforms; OILBAR Oil barriers
OSPARE Offshore production areas; PILBOP Pilot boarding places; PILPNT Piles
PIPARE Pipeline areas; PIPOHD Overhead pipelines; PIPSOL Pipelines; PONTON Pontoons
PRCARE Precautionary areas; PRDARE Works and storage areas; PRTARE Port limits
PYLONS Bridge piers and pylons; RADLNE Radar lines; RADRFL Radar reflectors; RADRNG Radar ranges
RADSTA Radar stations; RAILWY Railways; RAPIDS Rapids; RCRTCL Recommended routes
RCTLPT Recommended traffic lanes; RDOCAL Reporting points; RDOSTA Radio stations
RECTRC Recommended tracks; REFDMP Refuse dumps; RESARE Restricted areas; RETRFL Reflectors on marks
RIVBNK River banks; RIVERS Rivers too small to navigate; ROADWY Roads; RSCSTA Rescue stations
RTPBCN Racons; RTPLPT Route planning points; RUNWAY Runways; SBDARE Notes on the seabed
SEAARE Names of waters; SILTNK Silos and tanks; SISTAT Traffic signal stations
SISTAW Warning signal stations; SLCONS Shoreline works; SLOGRD Slopes; SLOTOP Cliff tops
SMCFAC Small craft facilities; SNDWAV Sand waves; SOUNDG Soundings; SPLARE Seaplane landing areas
SPRING Springs; SQUARE Squares; STSLNE Territorial sea baselines; SUBTLN Submarine transit lanes
SWPARE Swept areas; TERMNL Terminals; TESARE Territorial seas; TIDEWY Tideways
TISDGE Time schedules; TOPMAR Topmarks; TRNBSN Turning basins; TSELNE Traffic separation lines
TSEZNE Traffic separation zones; TSSBND Traffic scheme boundaries; TSSCRS Traffic scheme crossings
TSSLPT Traffic lanes; TSSRON Traffic roundabouts; TUNNEL Tunnels; TWRTPT Two-way routes
UNSARE Unsurveyed areas; UWTROC Rocks; VEGATN Vegetation; VEHTRF Vehicle transfer places
WATFAL Waterfalls; WATTUR Overfalls, eddies and breakers; WEDKLP Weed and kelp; WRECKS Wrecks
WTWARE Waterway areas; WTWAXS Waterway axes; WTWGAG Water level gauges; WTWPRF Waterway profiles
ARCSLN Archipelagic sea lanes; ASLXIS Archipelagic sea lane axes
TS_FEB Tidal streams; TS_PAD Tidal stream tables; TS_PNH Tidal stream predictions
TS_PRH Tidal stream harmonics; TS_TIS Tidal stream series; T_HMON Tidal harmonics
T_NHMN Tide predictions; T_TIMS Tide series; LG_SDM Limits on ships' size; LG_VSP Speed limits
C_AGGR Groupings of objects; C_ASSO Links between objects; C_STAC Stackings of objects
M_ACCY Notes on accuracy; M_COVR Limits of the chart; M_CSCL Notes on scale
M_HOPA Notes on datum shifts; M_NPUB References to publications; M_NSYS Buoyage systems
M_QUAL Zones of confidence; M_SDAT Notes on the sounding datum; M_SREL Notes on surveys
M_VDAT Notes on the datum of heights
"""
NAMES = {entry[:6]: entry[7:] for line in _NAMES.strip().splitlines() for entry in line.split("; ")}


def name_of(code: str) -> str:
    return NAMES.get(code, f"Objects of the unknown class {code}")
