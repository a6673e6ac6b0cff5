import type { Look } from '../../../lib/apps/templates/formats/settings';

const A_MOMENT = 'Takes ISO text, a Date, or seconds or milliseconds since 1970.';

/** What each look is called in the form, and what a message must give it. */
export const LOOK_WORDS: Record<Look, { label: string; hint: string }> = {
  text: { label: 'text or a number', hint: '' },
  verbatim: { label: 'exactly as sent', hint: 'Never read as a number: 1979 stays 1979.' },
  big: { label: 'big digits', hint: 'Two rows tall, on a glass that has two rows and the room.' },
  bar: { label: 'a bar', hint: '' },
  sparkline: { label: 'a sparkline', hint: 'A cell for each of the latest numbers, or of a list.' },
  duration: { label: 'a duration: 1:05', hint: 'Takes seconds, or minutes with a factor of 60.' },
  countdown: {
    label: 'a countdown to 0:00',
    hint: 'Takes the seconds that are left, or an end time. The second output tells of its end.',
  },
  elapsed: {
    label: 'elapsed time, counting up',
    hint: 'Takes the seconds so far, or a start time.',
  },
  time: { label: 'a time: 21:31', hint: A_MOMENT },
  date: { label: 'a date: 24 Dec', hint: A_MOMENT },
  ago: { label: 'how long ago: 5 min ago', hint: A_MOMENT },
  weather: {
    label: 'a weather icon',
    hint: 'Takes a condition of Home Assistant’s, or an icon code of OpenWeather’s.',
  },
};
