/** An icon, then Home Assistant's conditions, and OpenWeather's icon codes and main words. */
const CONDITIONS = {
  sun: 'sunny clear 01d',
  moon: 'clearnight 01n',
  partly_cloudy: 'partlycloudy 02d',
  cloud: 'cloudy clouds 02n 03d 03n 04d 04n',
  rain: 'rainy pouring rain drizzle 09d 09n 10d 10n',
  storm: 'lightningrainy thunderstorm 11d 11n',
  bolt: 'lightning',
  snow: 'snowy snowyrainy hail snow 13d 13n',
  fog: 'fog mist haze 50d 50n',
  wind: 'windy windyvariant',
  warning: 'exceptional',
};

const ICON_NAMES = new Map(
  Object.entries(CONDITIONS).flatMap(([icon, words]) =>
    words.split(' ').map((word) => [word, icon]),
  ),
);

/** As `:name:`. */
export function weatherIconOf(condition: string | number): string | undefined {
  const name = ICON_NAMES.get(
    String(condition)
      .toLowerCase()
      .replace(/[\s_-]/g, ''),
  );
  return name && `:${name}:`;
}
