"""Tells the class of a feature that GDAL exported from an S-57 chart."""

import re
from typing import Any

from shapely import Geometry

from simulator.areas.charts.classes import NAMES

# The classes from each of these numbers on. They are listed so that GeoJSON needs no GDAL.
_RUNS = {
    1: """ADMARE AIRARE ACHBRT ACHARE BCNCAR BCNISD BCNLAT BCNSAW BCNSPP BERTHS BRIDGE
    BUISGL BUAARE BOYCAR BOYINB BOYISD BOYLAT BOYSAW BOYSPP CBLARE CBLOHD CBLSUB CANALS
    CANBNK CTSARE CAUSWY CTNARE CHKPNT CGUSTA COALNE CONZNE COSARE CTRPNT CONVYR CRANES
    CURENT CUSZNE DAMCON DAYMAR DWRTCL DWRTPT DEPARE DEPCNT DISMAR DOCARE DRGARE DRYDOC
    DMPGRD DYKCON EXEZNE FAIRWY FNCLNE FERYRT FSHZNE FSHFAC FSHGRD FLODOC FOGSIG FORSTC
    FRPARE GATCON GRIDRN HRBARE HRBFAC HULKES ICEARE ICNARE ISTZNE LAKARE LAKSHR LNDARE
    LNDELV LNDRGN LNDMRK LIGHTS LITFLT LITVES LOCMAG LOKBSN LOGPON MAGVAR MARCUL MIPARE
    MORFAC NAVLNE OBSTRN OFSPLF OSPARE OILBAR PILPNT PILBOP PIPARE PIPOHD PIPSOL PONTON
    PRCARE PRDARE PYLONS RADLNE RADRNG RADRFL RADSTA RTPBCN RDOCAL RDOSTA RAILWY RAPIDS
    RCRTCL RECTRC RCTLPT RSCSTA RESARE RETRFL RIVERS RIVBNK ROADWY RUNWAY SNDWAV SEAARE
    SPLARE SBDARE SLCONS SISTAT SISTAW SILTNK SLOTOP SLOGRD SMCFAC SOUNDG SPRING SQUARE
    STSLNE SUBTLN SWPARE TESARE TS_PRH TS_PNH TS_PAD TS_TIS T_HMON T_NHMN T_TIMS TIDEWY
    TOPMAR TSELNE TSSBND TSSCRS TSSLPT TSSRON TSEZNE TUNNEL TWRTPT UWTROC UNSARE VEGATN
    WATTUR WATFAL WEDKLP WRECKS TS_FEB ARCSLN ASLXIS NEWOBJ""",
    300: """M_ACCY M_CSCL M_COVR M_HDAT M_HOPA M_NPUB M_NSYS M_PROD M_QUAL M_SDAT M_SREL
    M_UNIT M_VDAT""",
    17000: """ACHBRT ACHARE CANBNK DEPARE DISMAR RESARE RIVBNK SISTAT SISTAW TOPMAR BERTHS
    BRIDGE CBLOHD FERYRT HRBARE HRBFAC LOKBSN RDOCAL M_NSYS CURENT HULKES PONTON M_SDAT
    M_VDAT PIPOHD FLODOC - CHKPNT BCNLAT BOYLAT CRANES GATCON SLCONS UWTROC CONVYR DAYMAR""",
    17050: """NOTMRK WTWAXS WTWPRF BRGARE BUNSTA COMARE HRBBSN LOKARE LKBSPT PRTARE BCNWTW
    BOYWTW REFDMP RTPLPT TERMNL TRNBSN WTWARE WTWGAG TISDGE VEHTRF EXCNST""",
}
CLASSES = {
    number: code
    for first, run in _RUNS.items()
    for number, code in enumerate(run.split(), first)
    if code != "-"
}
# Attributes that only one class has, or has most often.
_TELLING = {
    "CATWRK": "WRECKS",
    "CATOBS": "OBSTRN",
    "VALSOU": "OBSTRN",
    "CATLAM": "BOYLAT",
    "CATCAM": "BOYCAR",
    "CATSPM": "BOYSPP",
    "BOYSHP": "BOYSPP",
    "BCNSHP": "BOYSPP",
    "LITCHR": "LIGHTS",
    "SECTR1": "LIGHTS",
    "TOPSHP": "TOPMAR",
    "CATSLC": "SLCONS",
    "CATMOR": "MORFAC",
    "CATPLE": "PILPNT",
    "CATPYL": "PYLONS",
    "CATOFP": "OFSPLF",
    "CATBRG": "BRIDGE",
    "CATNAV": "NAVLNE",
    "CATCOV": "M_COVR",
    "CATZOC": "M_QUAL",
    "CATREA": "RESARE",
    "RESTRN": "RESARE",
    "CATACH": "ACHARE",
    "CATSEA": "SEAARE",
    "CATCOA": "COALNE",
    "VALDCO": "DEPCNT",
}
_OF_ANY_CLASS = {"OBJL", "RCID", "LNAM", "FIDN", "OBJNAM", "SCAMIN", "SORDAT", "SORIND"}
# Anyone might name a layer so.
_PLAIN_WORDS = {"BERTHS", "BRIDGE", "CANALS", "CRANES", "LIGHTS", "RAPIDS", "RIVERS", "RUNWAY"}
_PLAIN_WORDS |= {"SPRING", "SQUARE", "TUNNEL", "WRECKS"}
_ACRONYM = re.compile(r"(?<![A-Za-z])(?=([A-Za-z][A-Za-z_]{5})(?![A-Za-z]))")


def stated_class(attributes: dict[str, Any], layer_names: tuple[str, ...]) -> str | None:
    """By its number, or by the name of its layer. The attributes' names are in capitals."""
    number = re.fullmatch(r"(\d{1,5})(?:\.0+)?", str(attributes.get("OBJL")).strip())
    if number and int(number[1]) in CLASSES:
        return CLASSES[int(number[1])]
    # QGIS keeps the layer's name in an attribute when it merges layers.
    for name in (str(attributes.get("LAYER", "")), *layer_names):
        for word in _ACRONYM.findall(name):
            plain = word.upper() in _PLAIN_WORDS and not (
                word.isupper() or attributes.keys() & _OF_ANY_CLASS
            )
            if word.upper() in NAMES and not plain:
                return str(word.upper())
    return number[1] if number else None


def likely_class(attributes: dict[str, Any], shape: Geometry) -> str | None:
    """By its attributes alone."""
    if shape.area and attributes.keys() & {"DRVAL1", "DRVAL2"}:
        return "DEPARE"
    code = next((code for key, code in _TELLING.items() if key in attributes), None)
    return code.replace("BOY", "BCN") if code and "BCNSHP" in attributes else code


def is_charted(attributes: dict[str, Any]) -> bool:
    return bool(attributes.keys() & {*_OF_ANY_CLASS, *_TELLING, "DRVAL1", "DRVAL2"})
