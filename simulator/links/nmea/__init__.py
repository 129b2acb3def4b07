"""NMEA 0183 and AIS, for plotters and other equipment."""
