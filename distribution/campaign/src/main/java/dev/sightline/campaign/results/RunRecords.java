package dev.sightline.campaign.results;

import java.util.stream.Stream;

/** A campaign's finished runs. They are read as they are needed, so that no campaign is too large to sum up. */
public interface RunRecords {
    /** Those of a group, in order of seed. */
    Stream<RunRecord> of(int group);
}
