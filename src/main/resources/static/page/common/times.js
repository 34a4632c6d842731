// Moments and ages in words. Clock times are in UTC, as the service reads a line that names no zone.

import { plural } from './format.js';

const HOUR_SECONDS = 3600;
/** A sender's clock may be this far ahead of the browser's. */
const SKEW_SECONDS = 5;

const parts = (time) => new Date(time).toISOString().slice(0, -'.000Z'.length).split('T');

export const dateOf = (time) => parts(time)[0];

export const timeOfDay = (time) => parts(time)[1];

export const dateAndTime = (time) => parts(time).join(' ');

export const dateAndMinute = (time) => dateAndTime(time).slice(0, -':00'.length);

/** Such as "2024-05-01 10:04:11 to 10:09:30 UTC". */
export function period(from, to) {
  const end = dateOf(from) === dateOf(to) ? timeOfDay(to) : dateAndTime(to);
  return `${dateAndTime(from)}${dateAndTime(from) === dateAndTime(to) ? '' : ` to ${end}`} UTC`;
}

/**
 * How old an item is: "12 s ago" within the hour, else its time, and without one the items that came after it.
 * The date is left out if all of the `window` lies on that day.
 */
export function ageOf({ time, seq }, { lastSeq, from, to }) {
  if (!time) {
    return seq === lastSeq ? 'the latest item' : `${plural(lastSeq - seq, 'item')} ago`;
  }
  const seconds = Math.floor((Date.now() - new Date(time)) / 1000);
  if (seconds >= -SKEW_SECONDS && seconds < HOUR_SECONDS) {
    return seconds < 3 ? 'now' : `${seconds < 60 ? `${seconds} s` : `${Math.floor(seconds / 60)} min`} ago`;
  }
  return from && [from, to].every((end) => dateOf(end) === dateOf(time)) ? timeOfDay(time) : dateAndMinute(time);
}
