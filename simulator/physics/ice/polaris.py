"""The POLARIS risk index (IMO MSC.1/Circ.1519), with the ice typed by its thickness alone."""

from simulator.physics.compile.jit import kernel
from simulator.physics.layout.ice import Ice

NO_LIMIT = 99.0 * 1852.0 / 3600.0
# Where each type ends, in m: from new ice up to thick first-year, then assumed for old ice.
_UPPER_THICKNESS = (0.1, 0.15, 0.3, 0.5, 0.7, 1.0, 1.2, 2.0, 2.25, 2.5)
_ELEVATED_RISK = -10.0


@kernel
def assess_risk(ice: Ice) -> None:
    """The index sums tenths times risk value, over the ice and the open water round her."""
    kind = 1
    for upper in _UPPER_THICKNESS:
        kind += ice.around_thickness > upper + 1e-9
    tenths = round(10.0 * ice.around_concentration)
    ice.risk_index = tenths * ice.risk_values[kind] + (10.0 - tenths) * ice.risk_values[0]
    elevated = ice.elevated_risk_speed if ice.risk_index >= _ELEVATED_RISK else 0.0
    ice.speed_limit = NO_LIMIT if ice.risk_index >= 0.0 else elevated
