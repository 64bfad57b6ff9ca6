package dev.sightline.serve;

import static java.net.HttpURLConnection.HTTP_ACCEPTED;
import static java.net.HttpURLConnection.HTTP_BAD_METHOD;
import static java.net.HttpURLConnection.HTTP_BAD_REQUEST;
import static java.net.HttpURLConnection.HTTP_CONFLICT;
import static java.net.HttpURLConnection.HTTP_ENTITY_TOO_LARGE;
import static java.net.HttpURLConnection.HTTP_FORBIDDEN;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.net.HttpURLConnection.HTTP_OK;
import static java.net.HttpURLConnection.HTTP_UNAUTHORIZED;
import static java.net.HttpURLConnection.HTTP_UNAVAILABLE;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.primitives.Doubles;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import dev.sightline.input.InputException;
import dev.sightline.input.Problem;
import dev.sightline.report.LiveView;
import dev.sightline.scenario.RouteRequests;
import java.io.IOException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The HTTP API. A command needs the token in a header, which no page of another origin can set without a consent that
 * is never given here; and it is refused if the browser says that such a page sent it, token or not.
 */
final class CommandApi implements HttpHandler {
    private static final int TOKEN_BYTES = 24;
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final int MAX_BODY_BYTES = 1 << 16;
    private static final String BEARER = "bearer ";

    /** The header in which a client dates a goal, by the status's uptime. */
    private static final String SENT = "Sightline-Sent";

    private static final Map<String, String> METHODS =
            Map.of("/api/status", "GET", "/api/goal", "POST", "/api/stop", "POST");

    private record Reply(int status, String json) {
        static Reply error(int status, @Nullable String message) {
            return new Reply(
                    status,
                    StatusJson.MAPPER.createObjectNode().put("error", message).toString());
        }
    }

    private final Dispatcher dispatcher;
    private final RouteRequests requests;
    private final String token;

    CommandApi(Dispatcher dispatcher, RouteRequests requests) {
        this.dispatcher = dispatcher;
        this.requests = requests;
        byte[] secret = new byte[TOKEN_BYTES];
        RANDOM.nextBytes(secret);
        token = HexFormat.of().formatHex(secret);
    }

    String token() {
        return token;
    }

    @Override
    public void handle(HttpExchange exchange) throws IOException {
        Reply reply;
        try {
            reply = answer(exchange);
        } catch (InputException e) {
            reply = Reply.error(
                    HTTP_BAD_REQUEST,
                    e.problems().stream()
                            .map(problem -> (problem.path().isEmpty() ? "" : problem.path() + ": ") + problem.message())
                            .collect(Collectors.joining("\n")));
        } catch (IllegalArgumentException e) {
            reply = Reply.error(HTTP_BAD_REQUEST, e.getMessage());
        } catch (OrderTimes.OutdatedException e) {
            reply = Reply.error(HTTP_CONFLICT, e.getMessage());
        } catch (IllegalStateException e) {
            reply = Reply.error(HTTP_UNAVAILABLE, e.getMessage());
        }
        LiveView.send(exchange, reply.status(), "application/json", reply.json() + "\n");
    }

    private Reply answer(HttpExchange exchange) throws IOException {
        double arrival = dispatcher.uptime();
        String path = exchange.getRequestURI().getPath();
        String method = METHODS.get(path);
        if (method == null) {
            return Reply.error(HTTP_NOT_FOUND, "expected GET /api/status, POST /api/goal or POST /api/stop");
        } else if (isFromAnotherPage(exchange.getRequestHeaders())) {
            return Reply.error(HTTP_FORBIDDEN, "a page of another origin may not use this API");
        } else if (!method.equals(exchange.getRequestMethod())) {
            exchange.getResponseHeaders().set("Allow", method);
            return Reply.error(HTTP_BAD_METHOD, "expected " + method);
        } else if (method.equals("GET")) {
            return new Reply(HTTP_OK, status(exchange.getRequestHeaders()));
        } else if (!hasToken(exchange.getRequestHeaders())) {
            exchange.getResponseHeaders().set("WWW-Authenticate", "Bearer");
            return Reply.error(
                    HTTP_UNAUTHORIZED,
                    "expected the header 'Authorization: Bearer TOKEN', with the token that serve printed as it started");
        } else if (path.equals("/api/stop")) {
            dispatcher.stop("HTTP");
            return new Reply(HTTP_ACCEPTED, dispatcher.status().toString());
        }
        byte[] body = exchange.getRequestBody().readNBytes(MAX_BODY_BYTES + 1);
        if (body.length > MAX_BODY_BYTES) {
            return Reply.error(HTTP_ENTITY_TOO_LARGE, "a request may have " + MAX_BODY_BYTES + " bytes");
        }
        dispatcher.submit(requests.parse(new String(body, UTF_8)), "HTTP", sent(exchange.getRequestHeaders(), arrival));
        return new Reply(HTTP_ACCEPTED, dispatcher.status().toString());
    }

    /** A client that shows a token learns whether it is good before it needs to stop the robot. */
    private String status(Headers headers) {
        ObjectNode status = dispatcher.status();
        return (headers.containsKey("Authorization") ? status.put("authorized", hasToken(headers)) : status).toString();
    }

    private static OrderTimes.Sent sent(Headers headers, double arrival) {
        String given = headers.getFirst(SENT);
        if (given == null) {
            return new OrderTimes.Sent(arrival, false);
        }
        Double time = Doubles.tryParse(given.strip());
        if (time == null || !Double.isFinite(time)) {
            throw new IllegalArgumentException(
                    SENT + ": expected seconds, as in the status's uptime, but found " + Problem.quote(given));
        }
        return new OrderTimes.Sent(Math.min(time, arrival), true);
    }

    /** Programs other than browsers send no origin. */
    private static boolean isFromAnotherPage(Headers headers) {
        String host = headers.getFirst("Host");
        return headers.getOrDefault("Origin", List.of()).stream()
                .anyMatch(origin -> !origin.equalsIgnoreCase("http://" + host));
    }

    private boolean hasToken(Headers headers) {
        String given = Objects.requireNonNullElse(headers.getFirst("Authorization"), "");
        return given.regionMatches(true, 0, BEARER, 0, BEARER.length())
                && MessageDigest.isEqual(
                        given.substring(BEARER.length()).strip().getBytes(UTF_8), token.getBytes(UTF_8));
    }
}
