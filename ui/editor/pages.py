"""The pages on which the exercise, its ship and its weather are set."""

from ui.editor.forms import Form
from ui.editor.session import Session
from ui.editor.vessel_form import add_link, add_model, add_start


def exercise_page(session: Session) -> Form:
    form = Form(session)
    form.text("Title", "title")
    form.paragraphs("Briefing", "briefing")
    form.number("Length, s", "duration_s", hint="No end")
    form.number("Pass mark", "pass_mark", hint="100")
    form.flag("The coach advises the trainee", "coach", default=True)
    return form


def ship_page(session: Session) -> Form:
    form = Form(session)
    add_model(form, "ship")
    add_link(form, "area", ("area",), "open-sea")
    form.text("Name", "ship", "name", hint="As other vessels know her")
    add_start(form, "ship")
    return form


def weather_page(session: Session) -> Form:
    form = Form(session)
    form.number("Time of day, h", "time_of_day_h", hint="12")
    form.number("Visibility, m", "weather", "visibility_m", hint="20000")
    form.flag("Snow", "weather", "snow")
    form.number("Wind, kn", "weather", "wind_kn")
    form.number("Wind from, °", "weather", "wind_from_deg")
    form.flag("Gusts", "weather", "gusts")
    form.number("Waves, m", "weather", "wave_height_m")
    form.number("Waves from, °", "weather", "wave_from_deg", hint="With the wind")
    form.number("Current, kn", "weather", "current_kn")
    form.number("Current to, °", "weather", "current_to_deg")
    form.number("Depth, m", "water", "depth_m", hint="The area's")
    form.number("Water density, kg/m³", "water", "density_kg_m3", hint="Fresh 1000, salt 1025")
    form.number("Tide, m", "water", "tide_m")
    form.number("Ice everywhere, m", "ice", "thickness_m")
    form.number("Its pressure, kN/m", "ice", "pressure_kn_per_m")
    return form
