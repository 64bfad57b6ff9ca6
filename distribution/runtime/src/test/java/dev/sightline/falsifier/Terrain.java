package dev.sightline.falsifier;

/** The kind of world that a round's missions have. */
enum Terrain {
    /** Tall obstacles on a level floor, and fans of beams. */
    FLAT,
    /** Things with heights, pits and ramps, and a depth camera. */
    HEIGHTS;

    int genes() {
        return this == FLAT ? MissionDraw.GENES : HeightsDraw.GENES;
    }

    ShortMission mission(Genome genome) {
        return this == FLAT ? MissionDraw.of(genome) : HeightsDraw.of(genome);
    }
}
