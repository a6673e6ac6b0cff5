/** A character, then its names. Those with no emoji read as a shape that hints at them. */
const NAMES = `
  ☀ sun sunny
  🌙 moon night
  ☁ cloud cloudy
  ⛅ partly_cloudy partlycloudy
  🌧 rain rainy
  ⛈ storm thunder
  ❄ snow snowy snowflake cold
  🌫 fog mist
  💨 wind windy
  ☂ umbrella
  ⚡ bolt lightning energy
  🌡 thermometer temperature
  💧 drop water humidity
  🔥 fire flame heat
  🍃 leaf eco plant
  🌀 fan
  🔔 bell doorbell
  🔒 lock locked
  🔓 unlock unlocked
  🔑 key
  🛡 shield
  🚪 door door_closed
  ◧ door_open
  🪟 window
  💡 bulb light lamp
  🔌 plug
  ⏻ power
  🏠 home house
  👤 person user
  🚶 motion walk
  🚗 car
  🛏 bed
  🗑 bin trash
  ☕ cup coffee
  🧺 washer laundry
  📺 tv
  📞 phone
  ✉ mail email
  📦 parcel package
  📅 calendar
  🕒 clock time
  ⏰ alarm
  ⌛ hourglass timer
  ▭ battery_empty
  🪫 battery_low
  ⬓ battery_half
  🔋 battery battery_full
  📵 signal_0 signal_none
  ⣀ signal_1 signal_low
  ⣤ signal_2 signal_medium
  📶 signal signal_3 signal_full
  🛜 wifi
  ▶ play
  ⏸ pause
  ⏹ stop
  ⏭ next
  ⏮ previous
  ⏏ eject
  ● on record
  ○ off circle
  ♪ note music
  🔊 speaker volume
  🔇 mute
  ♥ heart
  ♡ heart_empty
  ★ star
  ✓ check tick ok
  ✗ cross error
  ⚠ warning alert
  ℹ info
  🙂 smile happy
  🙁 frown sad
  ↑ up
  ↓ down
  ← left
  → right
  ↖ up_left
  ↗ up_right
  ↙ down_left
  ↘ down_right
  ▲ triangle_up
  ▼ triangle_down
  ◀ triangle_left
  ° degree
  █ block
`;

/** From an icon's name to the character it reads as. */
export const ICONS: ReadonlyMap<string, string> = new Map(
  NAMES.trim()
    .split('\n')
    .flatMap((line) => {
      const [character, ...names] = line.trim().split(' ');
      return names.map((name) => [name, character]);
    }),
);
