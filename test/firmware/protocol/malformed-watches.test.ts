import assert from 'node:assert/strict';
import {
  RELEASE,
  WATCH,
  DONE,
  MALFORMED,
  RESET,
  bytes,
  repeated,
} from '../../support/firmware-bench';
import { WatchBench, watchPayload } from '../../support/watch-bench';

describe('bridge firmware: malformed watches', () => {
  let bench;
  beforeEach(() => (bench = new WatchBench({ reset: RESET })));

  for (const [fault, payload] of Object.entries({
    'no payload': [],
    'a slot of 4': watchPayload({ slot: 4 }),
    'only a slot of 4': [4],
    'an id of 128': watchPayload({ id: 128 }),
    'a head that is cut short': watchPayload().slice(0, 9),
    'masks that are cut short': watchPayload().slice(0, 11),
    'steps that are cut short': watchPayload().slice(0, -1),
    'nothing to read': watchPayload({ levels: [], read: [0] }),
    '17 bytes to read': watchPayload({ levels: repeated(17, [0]) }),
    'steps that read too much': watchPayload({ read: bytes('84 09 00') }),
    'steps that read too little': watchPayload({ read: [0] }),
    'a read step that ends among the rest steps': watchPayload({ read: bytes('C2 01'), rest: [0] }),
    'a rest step that reads': watchPayload({ rest: [0xc2] }),
    'a rest step that is cut short': watchPayload({ rest: [1] }),
    '25 bytes of steps': watchPayload({ rest: repeated(22, [0]) }),
    'a wait among the read steps': watchPayload({ read: bytes('C2 C0 01') }),
    'a wait among the rest steps': watchPayload({ rest: bytes('C0 01') }),
    'a reset among the read steps': watchPayload({ read: bytes('C2 C1') }),
    'a reset among the rest steps': watchPayload({ rest: [0xc1] }),
  })) {
    it(`refuses a watch with ${fault}`, () => {
      bench.assertRefused(MALFORMED, WATCH, payload);
      assert.deepEqual([bench.entries(), bench.edges], [[], []]);
    });
  }

  it('takes the end of a watch whose device has been released', () => {
    bench.watch();
    bench.request(RELEASE);
    assert.equal(bench.request(WATCH, [0]).kind, DONE);
  });

  it('refuses a watch of a device that is not configured', () => {
    bench.assertRefused(MALFORMED, WATCH, watchPayload(), 1);
  });
});
