// Trims the histogram to its ceilings and accumulates it. The work is
// sequential, and too small to be worth sharing between threads.
#include "receptor.glsl"
#include "ramp.glsl"

layout(local_size_x = 1) in;

// The share of a bin that lies between two places in the histogram.
float partOf(int bin, vec2 places) { return clamp(places.y - bin, 0.0, 1.0) - clamp(places.x - bin, 0.0, 1.0); }

// Rietz §5.6, for part of the histogram and a budget of the display's range.
// Filled bins grow by a common gain until each meets its ceiling; what is left
// goes to the empty ones. It adds to adjusted, and returns what it has used.
float redistribute(vec2 places, float budget) {
    int first = clamp(int(places.x), 0, BINS), end = clamp(int(ceil(places.y)), 0, BINS);
    float gain = budget, spare = 0.0;
    for (int pass = 0; pass < BINS; pass++) {
        float capped = 0.0, uncapped = 0.0;
        for (int i = first; i < end; i++) {
            float part = partOf(i, places), n = counts[i], ceiling = ceilings[i];
            bool full = n > 0.0 && n * gain >= ceiling;
            capped += full ? part * ceiling : 0.0;
            uncapped += full ? 0.0 : part * n;
        }
        if (uncapped == 0.0) {
            spare = max(budget - capped, 0.0);
            break;
        }
        float next = (budget - capped) / uncapped;
        if (next <= gain) break;
        gain = next;
    }
    float room = 1e-30;
    for (int i = first; i < end; i++) room += counts[i] == 0.0 ? partOf(i, places) * ceilings[i] : 0.0;
    float used = 0.0;
    for (int i = first; i < end; i++) {
        float n = counts[i], ceiling = ceilings[i];
        float share = partOf(i, places) * (n > 0.0 ? min(n * gain, ceiling) : ceiling * min(spare / room, 1.0));
        adjusted[i] += share;
        used += share;
    }
    return used;
}

// Where the mean is shown, as in tonemap/brightness.go.
float levelOfMean(float aboveBlack) {
    float lit = 1.0 / (1.0 + exp((BRIGHTNESS_MID_LOG - meanLog) / BRIGHTNESS_WIDTH_LOG));
    float drift = max(DIM_SLOPE * meanLog, BRIGHT_SLOPE * meanLog);
    float brightest = clamp(BRIGHTNESS_FLOOR + BRIGHTNESS_RISE * lit + drift, 0.01, 0.8);
    float loss = contrastLoss * coneFactor / DEFAULT_FIELD_FACTOR;
    float level = min(aboveBlack * pow(loss, smoothstep(0.0, LIT_LOG, meanLog)), brightest);
    return level + (1.0 - level) * square(overload);
}

void placeByLevel() {
    float underLow = rampAt(lowLog), underMean = rampAt(meanLog);
    float level = levelOfMean(underMean), place = binPlace(meanLog);
    float under = underLow / max(underMean, 1e-30);
    float kept = under * sqrt(under);
    levelBelow = level - redistribute(vec2(0.0, place), level * (1.0 - kept));
    redistribute(vec2(place, BINS), 1.0 - level);
    toe = min(levelBelow / max(underLow, 1e-30), 1.0);
}

void placeByResponse() {
    float meanResponse = 0.0;
    for (int i = 0; i < BINS; i++) meanResponse += counts[i] * responses[i];
    levelBelow = meanResponse * max(1.0 - redistribute(vec2(0.0, BINS), 1.0), 0.0);
    toe = 1.0;
}

void irawan() {
    float sum = 0.0;
    for (int i = 0; i < CURVE_STEPS; i++) {
        ramp[i] = sum;
        sum += slopes[i] * CURVE_STEP_LOG;
    }
    ramp[CURVE_STEPS] = sum;
    for (int i = 0; i < BINS; i++) adjusted[i] = 0.0;
    if (MEASURED) {
        placeByLevel();
    } else {
        placeByResponse();
    }
}

float weber(float nits) { return combinedTVI(nits) / nits; }

// Ward's loop over eq. 3.4. Returns what is left of the histogram, or 0 if the
// view needs no compression or cannot fill the display.
float ward97() {
    float displayLog = log10(displayPeak / displayBlack), sceneLog = highLog - lowLog;
    if (sceneLog <= displayLog) return 0.0;
    float total = 1.0;
    for (int pass = 0; pass < WARD97_ROUNDS; pass++) {
        float below = 0.0, trimmed = 0.0;
        for (int i = 0; i < BINS; i++) {
            float n = adjusted[i], shown = displayBlack * exp10(displayLog * (below + 0.5 * n) / total);
            float ceiling = total / BINS * sceneLog / displayLog * weber(shown) / weber(exp10(binLog(i + 0.5)));
            ceilings[i] = ceiling;
            adjusted[i] = min(n, ceiling);
            below += n;
            trimmed += n - min(n, ceiling);
        }
        bool converged = trimmed <= WARD97_TOLERANCE * total;
        total -= trimmed;
        if (total < WARD97_TOLERANCE) return 0.0;
        if (converged) break;
    }
    return total;
}

void main() {
    if (IRAWAN) {
        irawan();
    } else {
        for (int i = 0; i < BINS; i++) adjusted[i] = counts[i];
        float total = WARD97 ? ward97() : 0.0;
        levelBelow = total > 0.0 ? 0.0 : -1.0;
        for (int i = 0; i < BINS; i++) {
            adjusted[i] = total > 0.0 ? adjusted[i] / total : counts[i];
            ceilings[i] = total > 0.0 ? ceilings[i] / total : 0.0;
        }
    }
    float sum = 0.0;
    for (int i = 0; i < BINS; i++) {
        binLevels[i] = sum;
        sum += adjusted[i];
    }
    binLevels[BINS] = sum;
}
