import { seeded } from './report';

const twoDigits = (number) => String(Math.floor(number)).padStart(2, '0');

const TITLES = [
  'Björk - Jóga',
  'Sigur Rós - Hoppípolla',
  'Motörhead - Overkill',
  'Édith Piaf - Milord',
  'Dvořák - Humoreska',
  'Beyoncé - Halo',
  'Die Ärzte - Männer',
  'João Gilberto - Só em',
  'Mötley Crüe - Live Wire',
  'Françoise Hardy - Voilà',
  'Måneskin - Zitti e buoni',
  'Céline Dion - Pour toi',
  'Grönemeyer - Männer',
  'Rosalía - Despechá',
  'Røyksopp - Eple',
  'Queen - Innuendo',
  'Górecki - Pieśń żałosna',
  'Janáček - Příhody lišky',
  'Barış Manço - Dönence',
  'Bartók - Kékszakállú',
  'Ásgeir - Dýrð í þögn',
  'Niemen - Płonąca stodoła',
  'Enescu - Poema română',
  'Maná - Mañana',
];

/** Each plays its messages into a bench. */
export const WORKLOADS = {
  async clock(bench) {
    for (let second = 0; second < 600; second++) {
      await bench.send(`12:${twoDigits(second / 60)}:${twoDigits(second % 60)}`);
    }
  },
  async meters(bench) {
    const random = seeded(1);
    let [watts, level] = [400, 50];
    for (let step = 0; step < 600; step++) {
      watts = Math.min(999, Math.max(100, watts + Math.round(60 * random() - 30)));
      level = Math.min(100, Math.max(0, level + 20 * random() - 10));
      await bench.send({ text: `${watts}W`, bar: { value: level, column: 5 } });
    }
  },
  async marquee(bench) {
    await bench.send(
      'Rain this afternoon, clearing by 18:00. Tomorrow 12 to 19 degrees and a light wind.',
    );
    await bench.clock.advance(100_000);
  },
  async titles(bench) {
    const random = seeded(2);
    for (let step = 0; step < 600; step++) {
      await bench.send({ text: TITLES[Math.floor(random() * TITLES.length)], overflow: 'cut' });
    }
  },
};
