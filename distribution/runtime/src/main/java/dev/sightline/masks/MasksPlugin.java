package dev.sightline.masks;

import dev.sightline.api.Context;
import dev.sightline.api.Factory;
import dev.sightline.api.Plugin;
import dev.sightline.api.Setting;
import dev.sightline.api.SetupException;
import dev.sightline.api.model.Noise;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.input.Numbers;
import dev.sightline.perception.geometry.OccupancyGrid;
import dev.sightline.scenario.ScenarioRecipe;
import dev.sightline.world.RosMap;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** Offers the constraints that read Nav2's filter masks. */
public final class MasksPlugin implements Plugin {
    /** The settings of {@code keepout-mask}. */
    public record KeepoutSettings(
            @Setting(about = "The mask's YAML file.") Path file) {}

    /** The settings of {@code speed-mask}, which are those of Nav2's filter info server. */
    public record SpeedSettings(
            @Setting(about = "The mask's YAML file.") Path file,

            @Setting(
                    about = "A cell's limit is base + multiplier times its value. A value or a limit of 0 is no limit.",
                    byDefault = "100")
            double base,

            @Setting(about = "See base.", byDefault = "-1") double multiplier,

            @Setting(
                    about = "Whether limits are a percentage of robot.max_speed, Nav2's type 1, or in m/s, its type 2.",
                    byDefault = "percent")
            Limits limits) {}

    /** The unit of a speed mask's limits. */
    public enum Limits {
        PERCENT,
        ABSOLUTE
    }

    @Override
    public List<Factory<?, BarrierConstraint>> constraints() {
        return List.of(
                new Factory<>(
                        "keepout-mask",
                        "Keeps the body and its clearance out of the occupied cells of a Nav2 keep-out mask.",
                        KeepoutSettings.class,
                        (settings, context) -> new KeepoutMask(
                                read(settings.file(), value -> {}).grid(), context)),
                new Factory<>(
                        "speed-mask",
                        "Holds the speed to a Nav2 speed mask's limit at the robot's centre, and brakes for it in time.",
                        SpeedSettings.class,
                        MasksPlugin::speedMask));
    }

    private static BarrierConstraint speedMask(SpeedSettings settings, Context context) {
        var values = new ByteArrayOutputStream();
        // The cast makes 0 of NaN, and Nav2 sets no limit for either.
        RosMap mask = read(settings.file(), value -> values.write((int) value));
        byte[] cells = values.toByteArray();
        OccupancyGrid grid = mask.grid();
        if (IntStream.range(0, cells.length).allMatch(cell -> cells[cell] == 0)) {
            throw new SetupException(
                    "the mask limits nothing; its grey cells count only with 'mode: scale' or 'mode: raw' in its YAML file");
        }
        return new SpeedMask(
                grid,
                (column, row) -> limit(
                        cells[(grid.height() - 1 - row) * grid.width() + column],
                        settings,
                        context.robot().maxSpeed()),
                context);
    }

    private static double limit(int value, SpeedSettings settings, double top) {
        double limit = settings.base() + settings.multiplier() * value;
        if (value == 0 || limit == 0) {
            return Double.POSITIVE_INFINITY;
        }
        if (limit < 0) {
            throw new SetupException("base and multiplier give the mask's value " + value + " the limit "
                    + Numbers.brief(limit) + ", which is below 0");
        }
        return settings.limits() == Limits.PERCENT ? top * limit / 100 : limit;
    }

    /** A mistake in the mask's files is reported at the block that names them. */
    private static RosMap read(Path file, DoubleConsumer values) {
        return ScenarioRecipe.translated(() -> RosMap.read(file, values));
    }

    /** How far the true position may lie from the one that a constraint is asked about, m. */
    static double mapError(Noise noise) {
        return noise.localisation().map(Noise.Localisation::position).orElse(noise.position());
    }
}
