attribute vec3 corner, colour;
uniform vec3 shift;
varying vec3 place, tint;

void main() {
    place = corner + shift;
    tint = colour;
    gl_Position = projection * vec4(place, 1.0);
}
