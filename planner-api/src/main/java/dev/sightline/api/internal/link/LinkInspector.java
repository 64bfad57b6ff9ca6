package dev.sightline.api.internal.link;

import java.util.List;

/** A backend's service that tells what comes over its link. It takes the place of the backend's start. */
public interface LinkInspector {
    /**
     * Connects and listens, and sends no command. The sensors must be attached, and the backend closed afterwards.
     * Throws a BackendFault if there is no link.
     */
    List<Finding> inspect();
}
