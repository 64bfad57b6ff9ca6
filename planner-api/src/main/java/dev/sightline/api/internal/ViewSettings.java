package dev.sightline.api.internal;

import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.HeightBand;
import org.jspecify.annotations.Nullable;

/** The settings of a type of sensor that know more of its view than the keys that all types share. */
public interface ViewSettings {
    /** The sentence for a laser's {@code height} setting. */
    String ABOUT_PLANE =
            "Its plane's height above the floor. With it, the laser clears no ground beside a depth camera.";

    FieldOfView complete(FieldOfView view);

    /** The view of a laser whose plane lies at a height, if that is given. */
    static FieldOfView inPlane(FieldOfView view, @Nullable Double height) {
        return height == null
                ? view
                : new FieldOfView(
                        view.angle(), view.range(), view.minRange(), view.mount(), new HeightBand(height, height));
    }
}
