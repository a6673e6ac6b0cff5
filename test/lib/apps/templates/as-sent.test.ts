import assert from 'node:assert/strict';
import { util } from '@node-red/util';
import { ScreenSource } from '../../../../lib/apps/templates/screen-source';
import { readTemplateSettings } from '../../../../lib/apps/templates/settings';
import { templateHostOf } from '../../../../nodes/screen/host';
import { ManualClock } from '../../../support/manual-clock';
import { openSource } from '../../../support/screen-source';

const NOON = Date.UTC(2026, 5, 14, 12);

const shown = (format, value) =>
  openSource({
    template: '{{v}}',
    formats: [{ name: 'v', ...format }],
    locale: 'en-GB',
    timeZone: 'UTC',
  }).say('v', value);

describe('values as sources really send them', () => {
  it('keep a unit that differs from that of the format', () => {
    assert.equal(shown({ unit: 'W' }, '2.35 kW'), '2.35 kW');
    assert.equal(shown({ unit: 'W', autoPrefix: true }, '0.95 kW'), '950 W');
    assert.equal(shown({ unit: '°C' }, '70 °F'), '70 °F');
    for (const text of ['21.5C', '21.5°', '21,5 ℃'])
      assert.equal(shown({ unit: '°C' }, text), '21.5 °C');
  });

  it('give the placeholder for a word that stands for no number', () => {
    for (const word of ['', 'null', 'None', 'undefined', 'UNDEF', '-inf'])
      for (const format of [{ unit: 'W' }, { factor: 2 }, { show: 'duration' }])
        assert.equal(shown(format, word), '--');
    assert.equal(shown({}, 'None'), 'None');
  });

  it('are refused if they look like a number that the factor cannot be applied to', () => {
    for (const text of ['1,234', '1.234,5', '1 234'])
      assert.throws(() => shown({ factor: 0.001 }, text), /\{\{v\}\}/);
  });

  it('lose no whole digit to a width', () => {
    assert.equal(shown({ width: 3 }, '12345 W'), '12345');
    assert.equal(shown({ width: 3 }, 'Kitchen'), 'Kit');
  });

  it('may be moments in microseconds or nanoseconds', () => {
    for (const moment of [NOON * 1e3, NOON * 1e6])
      assert.equal(shown({ show: 'date' }, moment), '14 Jun');
  });

  it('are gone when what held them is null, or their topic is emptied', () => {
    const { say } = openSource({ template: '{{track.title}} {{z/door.contact}}' });
    say('player', { track: { title: 'Air' } });
    for (const nothing of [null, '', Buffer.alloc(0)]) {
      assert.equal(say('z/door', { contact: true }), 'Air true');
      assert.equal(say('z/other', nothing), undefined);
      assert.equal(say('z/door', nothing), 'Air --');
    }
    assert.equal(say('player', { track: null }), '-- --');
  });

  it('do not stop the clock with a null of the same name', () => {
    const { say } = openSource({ template: '{{time.short}} {{v}}', timeZone: 'UTC' });
    assert.equal(say('t', { time: null, v: 1 }), '12:00 1');
  });

  it('fit a condition however it is spelled', () => {
    for (const [when, fitting, other] of [
      ['=> 20', 20, 19],
      ['=< 20', 20, 21],
      ['=== on', 'ON', 'OFF'],
      ["!== 'off'", 'ON', 'OFF'],
      ['"playing"', 'playing', 'idle'],
      ['!= 0', '3 W', '0 W'],
      ['10', '10 °C', '10d'],
    ]) {
      const format = { map: [{ when, text: 'fits' }] };
      assert.deepEqual([shown(format, fitting), shown(format, other)], ['fits', `${other}`], when);
    }
  });

  it("reach a map past an expression, and an expression past a topic's likeness", async () => {
    const settings = readTemplateSettings({
      template: '{{temperature}} {{twice}}',
      formats: [
        {
          name: 'temperature',
          expression: '$value + 1',
          map: [{ when: 'unavailable', text: 'Offline' }],
        },
        { name: 'twice', expression: 'payload.humidity * 2' },
      ],
    });
    const source = new ScreenSource(
      { ...settings, screen: 's' },
      new ManualClock(),
      { error: assert.fail },
      templateHostOf({ util }, {}),
    );
    const payload = { temperature: 'unavailable', humidity: 20 };
    assert.equal((await source.take({ topic: 'temp', payload })).text, 'Offline 40');
  });
});
