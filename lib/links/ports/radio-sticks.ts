const RADIO_NAMES =
  /zigbee|z[-_ ]?wave|conbee|dresden|sky[-_ ]?connect|nabu[-_ ]casa|sonoff|itead|smlight|slzb|cc2(53|65)\d|aeotec|zooz/i;

/** Whether a port's name or maker is that of a Zigbee or Z-Wave stick. Many do not tell. */
export const namesRadioStick = (words: string): boolean => RADIO_NAMES.test(words);
