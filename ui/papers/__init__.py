"""The pilot card, the wheelhouse poster and the manoeuvring booklet."""
