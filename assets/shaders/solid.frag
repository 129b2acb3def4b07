varying vec3 place, tint;

void main() {
    gl_FragColor = vec4(through_air(tint, length(place)), 1.0);
}
