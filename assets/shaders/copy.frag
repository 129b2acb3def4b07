uniform sampler2D layer;
varying vec2 at;

void main() {
    gl_FragColor = texture2D(layer, at);
}
