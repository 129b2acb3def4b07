// Put before every shader. Places are metres from the eye: north, east and up.
uniform mat4 projection;
uniform vec3 sun, zenith, horizon, sunlight, skylight;
uniform float extinction, darkness, cloud, eye_height;
uniform vec4 searchlight; // its place, and its direction; no direction when it is off

vec3 through_air(vec3 colour, float range) {
    return mix(horizon, colour, exp(-extinction * range));
}

vec3 in_the_beam(vec2 place) {
    vec2 from = place - searchlight.xy;
    float along = dot(from, searchlight.zw);
    float aside = abs(from.x * searchlight.w - from.y * searchlight.z) / max(along, 1.0);
    float reach = smoothstep(60.0, 200.0, along) / (1.0 + along * along * 1.2e-6);
    return vec3(1.0, 0.96, 0.85) * reach * (1.0 - smoothstep(0.08, 0.34, aside));
}
