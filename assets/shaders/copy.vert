attribute vec3 corner;
varying vec2 at;

void main() {
    at = 0.5 + 0.5 * corner.xy;
    gl_Position = vec4(corner, 1.0);
}
