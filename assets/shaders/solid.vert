attribute vec3 corner, normal, colour;
attribute float glow;
uniform vec3 shift;
uniform vec2 ahead;
uniform float floodlit; // 1 if the searchlight can fall on it
varying vec3 place, tint;

vec3 turned(vec3 v) {
    return vec3(ahead.x * v.x - ahead.y * v.y, ahead.y * v.x + ahead.x * v.y, v.z);
}

void main() {
    place = turned(corner) + shift;
    vec3 facing = turned(normal);
    facing *= -sign(dot(facing, place)); // the side that is seen
    float from_sky = 0.84 + 0.16 * facing.z + 0.06 * facing.y;
    vec3 light = skylight * from_sky + sunlight * max(dot(facing, sun) + 0.3 * facing.z, 0.0);
    tint = colour * (light + floodlit * in_the_beam(place.xy));
    tint = mix(tint, vec3(0.95, 0.78, 0.45), glow * darkness);
    gl_Position = projection * vec4(place, 1.0);
}
