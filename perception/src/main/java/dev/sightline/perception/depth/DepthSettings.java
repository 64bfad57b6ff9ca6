package dev.sightline.perception.depth;

import dev.sightline.api.Context;
import dev.sightline.api.SetupException;
import dev.sightline.api.internal.ViewSettings;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.HeightBand;
import dev.sightline.api.world.Intrinsics;

/** The settings of a depth camera, wherever its frames come from. */
public interface DepthSettings extends ViewSettings {
    CameraRig rig();

    CameraSimulator.Model simulatedAs();

    /** For a sensor's own context. Throws a SetupException if such a camera cannot serve. */
    default DepthProjection projection(Intrinsics camera, Context context) {
        try {
            return new DepthProjection(
                    camera, rig(), context.view(), context.robot().maxSlope());
        } catch (IllegalArgumentException unusable) {
            throw new SetupException(String.valueOf(unusable.getMessage()));
        }
    }

    /** Adds the heights and, if none is given, the blind zone that a camera of the usual shape has. */
    @Override
    default FieldOfView complete(FieldOfView view) {
        CameraRig rig = rig();
        double blindZone = view.minRange();
        if (blindZone == 0) {
            Intrinsics usual = CameraSimulator.usualCamera(view.angle());
            blindZone = Math.min(new PolarGrid(usual, rig, view).blindZone(), view.range() / 2);
        }
        return new FieldOfView(
                view.angle(), view.range(), blindZone, view.mount(), new HeightBand(rig.minHeight(), rig.top()));
    }
}
