// A light, a star or a snowflake. `normal` carries its size in pixels, how narrow it is, and how
// much it hides what is behind it.
attribute vec3 corner, normal, colour;
varying vec3 tint;
varying vec2 shape;

void main() {
    tint = colour;
    shape = normal.yz;
    gl_PointSize = normal.x;
    gl_Position = projection * vec4(corner, 1.0);
}
