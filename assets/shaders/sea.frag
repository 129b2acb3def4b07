// `covering` holds, for each pixel, the share of ice, of broken ice and of foam.
uniform sampler2D ripples, floes, covering;
uniform vec4 swell, chop; // each a turn and a scale, then a shift, into the texture
uniform vec2 ice_origin, downwind;
uniform float roughness;
varying vec3 place;

vec2 into(vec4 map, vec2 at) {
    return vec2(dot(map.xy, at), map.x * at.y - map.y * at.x) + map.zw;
}

void main() {
    float range = length(place);
    vec3 ray = place / range;
    vec4 large = texture2D(ripples, into(swell, place.xy), -1.6);
    vec4 small = texture2D(ripples, into(chop, place.xy), -1.2);
    vec2 ragged = place.xy;
#ifdef ICE
    vec2 on_chart = place.xy + ice_origin;
    vec4 floe = texture2D(floes, on_chart / 1024.0, -1.8);
    vec4 piece = texture2D(floes, on_chart.yx / 128.0, -1.5);
    ragged += vec2(piece.r - 0.5, floe.r - 0.5) * 3.5;
#endif
    vec4 clip = projection * vec4(ragged, place.z, 1.0);
    vec3 cover = texture2D(covering, 0.5 + 0.5 * clip.xy / clip.w).rgb;
    float steep = 0.13 + 0.6 * roughness;
#ifdef ICE
    float sheltered = smoothstep(0.0, 0.5, cover.r), washed = cover.b * cover.b;
    steep *= 1.0 - 0.85 * sheltered;
    cover.b *= 1.0 - 0.6 * sheltered;
#endif

    vec2 slope = steep * (large.rg - 0.5 + 0.8 * (small.rg - 0.5));
    slope = slope.x * downwind + slope.y * vec2(-downwind.y, downwind.x);
    vec3 normal = normalize(vec3(-slope, 1.0));
    vec3 bounced = reflect(ray, normal);
    // Far off, only the faces that lean toward the eye are seen.
    float rise = abs(bounced.z) + 0.3 * steep;
    float grazing = 1.0 - clamp(0.35 * steep - dot(ray, normal), 0.0, 1.0);
    float mirror = 0.03 + 0.8 * grazing * grazing * grazing * grazing * grazing;
    vec3 daylight = skylight + sunlight * (0.3 + max(sun.z, 0.0)), light = daylight + in_the_beam(place.xy);
    vec3 colour = mix(vec3(0.05, 0.17, 0.24) * light, mix(horizon, zenith, rise / (rise + 0.17)), mirror);
    colour += 1.6 * sunlight * (1.0 - cloud) * exp(260.0 * (dot(bounced, sun) - 1.0));

    float crests = smoothstep(0.0, 0.12, 0.7 * large.b + 0.8 * small.b - 1.4 + 0.36 * sqrt(roughness));
    float froth = smoothstep(0.0, 0.55, cover.b - 0.9 * small.a - 0.3 * small.b + 0.25) * min(4.0 * cover.b, 1.0);
    colour = mix(colour, vec3(0.3, 0.55, 0.58) * light, 0.55 * cover.b);
    colour = mix(colour, 0.92 * light, max(0.85 * crests * step(0.2, steep), 0.9 * froth));

#ifdef ICE
    // Where floes are too small to be told apart, their share of the surface is shown.
    float blur = smoothstep(250.0, 1600.0, range * sqrt(30.0 / eye_height));
    float level = step(0.97, cover.r);
    float afloat = step(floe.r, cover.r * 1.12 - 0.02) * smoothstep(0.0, 0.05, floe.g - 0.3 * (1.0 - cover.r) + 0.1 * piece.b - 0.08);
    float ice = max(mix(afloat, cover.r, blur * blur), level);
    float pieces = step(piece.r, 0.72) * smoothstep(0.1, 0.24, piece.g);
    float broken = cover.g * step(0.02, cover.r);
    ice = mix(ice, max(ice, 0.4) * mix(pieces, 0.45, blur), broken * broken) * (1.0 - washed * broken);
    vec3 snow = mix(vec3(0.72, 0.79, 0.86), vec3(0.91, 0.92, 0.93), smoothstep(0.25, 0.7, 0.6 * floe.b + 0.4 * piece.b));
    snow *= 1.0 - 0.1 * level * (1.0 - smoothstep(0.0, 0.06, floe.g)) * step(0.52, floe.b);
    snow *= 1.0 - broken * broken * (0.05 + 0.3 * piece.r) * vec3(1.2, 1.0, 0.85);
    colour = mix(colour, snow * light * 0.98, ice);
#endif
    gl_FragColor = vec4(through_air(colour, range), 1.0);
}
