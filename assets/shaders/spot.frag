varying vec3 tint;
varying vec2 shape;

void main() {
    vec2 off = (2.0 * gl_PointCoord - 1.0) * vec2(shape.x, 1.0);
    float square = dot(off, off);
    float strength = (exp(-14.0 * square) * 1.5 + 0.3 * exp(-3.0 * square)) * max(1.0 - square, 0.0);
    gl_FragColor = vec4(tint * strength, shape.y * strength);
}
