// Apart from dates.ts, so that only the screens that take a time load Temporal.
import { Temporal } from "temporal-polyfill";
import { churchZone } from "./dates";

/** The instant at which the church's clock shows a day's start or a wall-clock time. */
export const toInstant = (wallClock: string) =>
  Temporal.PlainDateTime.from(wallClock).toZonedDateTime(churchZone()).toInstant().toString();
