package dev.sightline.navigator;

import dev.sightline.api.model.Pose;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** The way that the robot came, which it can back out along. It shortens as the robot reverses over it. */
final class Trail {
    /** The distance between two poses, m: well above the jitter of a reported position. */
    private static final double SPACING = 0.1;

    /** 50 m. */
    private static final int MOST_POSES = 500;

    /** Between two poses that can be backed through, the heading and the way turn by less than this, rad. */
    private static final double SHARPEST = 0.5;

    /** The newest first. */
    private final Deque<Pose> poses = new ArrayDeque<>();

    void follow(Pose robot) {
        while (!poses.isEmpty() && isJustBehind(robot, poses.getFirst())) {
            poses.removeFirst();
        }
        if (poses.isEmpty() || poses.getFirst().distanceTo(robot.x(), robot.y()) >= SPACING) {
            poses.addFirst(robot);
        }
        if (poses.size() > MOST_POSES) {
            poses.removeLast();
        }
    }

    private static boolean isJustBehind(Pose robot, Pose pose) {
        Pose offset = pose.inverse().compose(robot);
        return offset.x() < -SPACING / 2 && Math.abs(offset.y()) < SPACING / 2 && Math.abs(offset.heading()) < SHARPEST;
    }

    /** The robot's place, with the heading that it came there with. */
    Pose asArrived(Pose robot) {
        return poses.isEmpty()
                ? robot
                : new Pose(robot.x(), robot.y(), poses.getFirst().heading());
    }

    /** The robot's pose, and those behind it up to the last sharp turn. */
    List<Pose> behind(Pose robot) {
        List<Pose> way = new ArrayList<>(List.of(robot));
        for (Pose pose : poses) {
            Pose step = way.get(way.size() - 1).inverse().compose(pose);
            if (way.size() == 1 && step.x() > -SPACING) {
                continue;
            } else if (Math.abs(step.heading()) > SHARPEST || Math.abs(Math.atan2(step.y(), -step.x())) > SHARPEST) {
                break;
            }
            way.add(pose);
        }
        return way;
    }

    void shift(Pose jump) {
        List<Pose> moved = poses.stream().map(jump::compose).toList();
        poses.clear();
        poses.addAll(moved);
    }
}
