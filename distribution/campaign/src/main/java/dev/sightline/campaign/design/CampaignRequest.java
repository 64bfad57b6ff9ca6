package dev.sightline.campaign.design;

import dev.sightline.input.Node;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A campaign as the user asks for it, on the command line or through the facade.
 *
 * @param files scenarios and overlays, any of which may have a {@code campaign} block
 * @param overrides what applies last, as {@code --set} does
 * @param seeds in place of the files' own
 * @param stacks named overlays, each {@code FILE} or {@code NAME=FILE}
 * @param varied each {@code PATH=A,B}
 */
public record CampaignRequest(
        List<Path> files,
        List<Node.Mapping> overrides,
        Optional<Seeds> seeds,
        List<String> stacks,
        List<String> varied,
        boolean planOnly) {}
