package dev.sightline.output;

import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import java.math.BigDecimal;

/** The format of {@code plan.csv} and {@code trajectory.csv}. */
public final class TrajectoryCsv {
    /** The first line. */
    public static final String HEADER = "t,x,y,heading,speed,yaw_rate\n";

    private static final int DECIMALS = 6;

    private TrajectoryCsv() {}

    /** A whole file. */
    public static String of(Trajectory trajectory) {
        var text = new StringBuilder(HEADER);
        for (int row = 0; row < trajectory.size(); row++) {
            text.append(line(trajectory.time(row), trajectory.state(row), trajectory.yawRate(row)));
        }
        return text.toString();
    }

    /** One row, with its line feed. */
    public static String line(double time, RobotState state, double yawRate) {
        return String.join(
                        ",",
                        cell(time),
                        cell(state.x()),
                        cell(state.y()),
                        cell(state.heading()),
                        cell(state.speed()),
                        cell(yawRate))
                + "\n";
    }

    private static String cell(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(Math.round(value * 1e6), DECIMALS).toPlainString()
                : "nan";
    }
}
