import type { Chip } from '../../../lib/chips/chip';
import { inputSettingsOf } from '../../../lib/display/inputs/settings';
import type { Field } from '../form/description';

export function analogFields({ inputs }: Chip): Field[] {
  if (!inputs?.adcChannels) return [];
  const { adcIntervalMs, adcDeadBand, adcReference, adcMin, adcMax } = inputSettingsOf(inputs);
  return [
    {
      name: 'adcChannels',
      label: 'Channels',
      kind: 'text',
      placeholder: `all ${inputs.adcChannels}`,
      hint: 'Those that are wired, such as 1, 2. An unwired one sends noise.',
    },
    {
      name: 'adcIntervalMs',
      label: 'Read every',
      kind: 'number',
      unit: 'ms',
      placeholder: adcIntervalMs.fallback,
      hint: '0 reads only when a message asks.',
    },
    {
      name: 'adcDeadBand',
      label: 'Dead band',
      kind: 'number',
      unit: 'steps of 255',
      placeholder: adcDeadBand.fallback,
      hint: 'Smaller changes are not sent. Raise it if a still dial sends messages.',
    },
    {
      name: 'adcReference',
      label: 'Reference',
      kind: 'number',
      unit: 'volts',
      placeholder: adcReference.fallback,
      hint: 'The voltage of the highest reading.',
    },
    { name: 'adcMin', label: 'Lowest value', kind: 'number', placeholder: adcMin.fallback },
    {
      name: 'adcMax',
      label: 'Highest value',
      kind: 'number',
      placeholder: adcMax.fallback,
      hint: 'Each reading is also sent as a value between these two.',
    },
  ];
}
