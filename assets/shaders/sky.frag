uniform sampler2D ripples;
uniform vec2 cloud_drift;
varying vec3 place;

void main() {
    vec3 ray = normalize(place);
    float rise = max(ray.z, 0.0), toward_sun = max(dot(ray, sun), 0.0);
    float near_sun = toward_sun * toward_sun * toward_sun * toward_sun;
    vec3 colour = mix(horizon, zenith, 1.15 * rise / (rise + 0.17));
    colour += sunlight * near_sun * near_sun * min(rise * 12.0, 0.5);
    colour += 3.0 * sunlight * smoothstep(0.99990, 0.99996, toward_sun) * (1.0 - cloud);

    float vapour = texture2D(ripples, 0.09 * ray.xy / (rise + 0.07) + cloud_drift).a;
    float cover = smoothstep(0.53 - 0.4 * cloud, 0.75 - 0.3 * cloud, vapour);
    vec3 lit = horizon * (1.25 - 0.55 * vapour) + 0.3 * sunlight;
    colour = mix(colour, lit, 0.85 * cover * smoothstep(0.0, 0.05, rise));
    // The haze is taken as 120 m deep.
    gl_FragColor = vec4(through_air(colour, 120.0 / (rise + 0.0005)), 1.0);
}
