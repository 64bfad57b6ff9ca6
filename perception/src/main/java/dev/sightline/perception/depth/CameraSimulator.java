package dev.sightline.perception.depth;

import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.world.DepthImage;
import dev.sightline.api.world.Intrinsics;
import java.util.function.Supplier;

/** A simulator's service to depth sensors: frames from where the camera truly is. */
public interface CameraSimulator {
    /** How frames are drawn. */
    enum Model {
        /** With the holes, noise, floating edges and limited reach of a stereo camera on a base that nods. */
        STEREO,
        /** Exactly. */
        IDEAL
    }

    /** One camera. Each of its frames shows the moment at which it is taken, and holds until the next. */
    record Camera(Intrinsics intrinsics, Supplier<DepthImage> frames) {}

    Camera camera(FieldOfView view, LensPose lens, Model model, Intrinsics intrinsics);

    /** With the usual camera for the view. */
    default Camera camera(FieldOfView view, LensPose lens, Model model) {
        return camera(view, lens, model, usualCamera(view.angle()));
    }

    /**
     * The camera that is taken to give a view: 16 by 9, and 10 degrees wider, since a stereo camera's sides are blind.
     * It has the focal length of a RealSense D435 at 424 by 240.
     */
    static Intrinsics usualCamera(double opening) {
        double focal = 223;
        double image = Math.min(opening + Math.toRadians(10), Math.toRadians(140));
        int width = 2 * (int) Math.ceil(focal * Math.tan(image / 2));
        int height = width * 9 / 16;
        return new Intrinsics(width, height, focal, focal, (width - 1) / 2.0, (height - 1) / 2.0);
    }
}
