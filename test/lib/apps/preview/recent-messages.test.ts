import assert from 'node:assert/strict';
import { Socket } from 'node:net';
import { runInNewContext } from 'node:vm';
import { offeredNames } from '../../../../lib/apps/preview/offered-names';
import { RecentMessages } from '../../../../lib/apps/preview/recent-messages';

/** As the editor gets them. */
function recentOf(...messages) {
  const recent = new RecentMessages();
  for (const message of messages) recent.add(message, 0);
  return JSON.parse(JSON.stringify(recent.list));
}
const copyOf = (message) => recentOf(message)[0].message;
const namesOf = (...messages) =>
  [...offeredNames(recentOf(...messages)).values()].flat().map(({ name }) => name);

describe('the recent messages of a screen', () => {
  it('are plain JSON, whatever came', () => {
    const payload = runInNewContext('({ list: [1, NaN] })');
    Object.assign(payload, { self: payload, big: 2n, at: new Date(0), run() {}, on: new Socket() });
    payload.json = Buffer.from('{"__proto__": {"a": "Tür"}}');
    assert.equal(
      JSON.stringify(copyOf({ payload, _msgid: '1', req: { a: 1 }, headers: { cookie: 'c' } })),
      '{"payload":{"list":[1,null],"big":"2","at":"1970-01-01T00:00:00.000Z","json":{"__proto__":{"a":"Tür"}}}}',
    );
  });

  it('are small, and keep the neighbours of a huge part', () => {
    const text = 'x'.repeat(1e6);
    let deep = {};
    for (let level = 0; level < 1e4; level++) deep = { deep };
    const wide = Object.fromEntries(Array.from({ length: 1e4 }, (_, at) => [`k${at}`, text]));
    const image = Buffer.alloc(1e6);
    const copy = copyOf({ payload: { wide, deep, image, list: Array(1e9), [text]: 1, power: 5 } });
    assert.equal(copy.payload.power, 5);
    assert.ok(JSON.stringify(copy).length < 10_000);
  });

  it('are the last of each topic and shape, and at most 16', () => {
    const shapes = recentOf({ payload: { a: 1 } }, { payload: { b: 2 } }, { payload: { a: 3 } });
    assert.deepEqual(
      shapes.map(({ message }) => message.payload),
      [{ b: 2 }, { a: 3 }],
    );
    const many = recentOf(...Array.from({ length: 99 }, (_, topic) => ({ topic, payload: 1 })));
    assert.deepEqual([many.length, many[0].message.topic], [16, 83]);
  });

  it('leave out one whose getter throws', () => {
    const payload = Object.defineProperty({}, 'a', { enumerable: true, get: () => assert.fail() });
    assert.deepEqual(recentOf({ payload }), []);
  });

  for (const [message, names] of [
    [{ topic: 'inside', payload: 21, qos: 0 }, ['inside']],
    [{ payload: 21 }, ['payload']],
    [{ topic: 'tele/plug', payload: '{"ENERGY":{"Power":5}}' }, ['tele/plug.ENERGY.Power']],
    [{ payload: { time: 1, 'switch:0': { on: true } } }, ['payload.time', '["switch:0"].on']],
    [{ topic: 'date', payload: 1 }, ['payload']],
    [{ topic: 'a}}b', payload: [1] }, ['payload[0]']],
    [{ topic: 'tv', payload: 'on', data: { title: 'Up' } }, ['tv', 'data.title']],
    [{ payload: { room: 1 }, room: 2 }, ['room', 'msg.room']],
  ]) {
    it(`offer ${names.join(' and ')} for ${JSON.stringify(message)}`, () => {
      assert.deepEqual(namesOf(message), names);
    });
  }
});
