import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { ROOT } from '../project';
import { packInitramfs, SHARED_FOLDERS, type Job } from './initramfs';
import { cachedKernel } from './kernel';
import { checkNeeds } from './needs';

const LIMIT_MINUTES = 15;

const MACHINE = [
  // Node-RED's bcrypt needs more than the default processor has.
  '-nodefaults -no-reboot -display none -nic none -m 1024 -accel tcg -cpu max',
  // With one processor, the chip player can stop the link at every edge.
  '-smp 1',
  // An instruction takes 1 ns, so the load on this machine shows only while the guest is idle.
  '-icount shift=0',
  '-initrd initramfs -serial stdio -serial file:status',
].flatMap((options) => options.split(' '));
const KERNEL_OPTIONS = 'console=ttyS0 quiet loglevel=1 panic=-1 mitigations=off tsc=reliable';

function share(folder: string): string[] {
  const path = join(ROOT, folder).replaceAll(',', ',,');
  const access = 'readonly=on,security_model=none,multidevs=remap';
  return ['-virtfs', `local,path=${path},mount_tag=${folder},${access}`];
}

/** Runs a job on a real kernel with simulated pins, prints its output, and gives its exit status. */
export async function runInGuest(job: Job): Promise<number> {
  checkNeeds();
  const kernel = cachedKernel();
  const folder = mkdtempSync(join(tmpdir(), 'vfd-guest-'));
  try {
    writeFileSync(join(folder, 'initramfs'), packInitramfs(kernel, job, join(folder, 'tree')));
    const system = ['-kernel', join(kernel, 'vmlinuz'), '-append', KERNEL_OPTIONS];
    const options = [...MACHINE, ...system, ...SHARED_FOLDERS.flatMap(share)];
    const qemu = spawn('qemu-system-x86_64', options, {
      cwd: folder,
      stdio: ['ignore', 'pipe', 'inherit'],
      timeout: LIMIT_MINUTES * 60_000,
    });
    createInterface({ input: qemu.stdout, crlfDelay: Infinity }).on('line', console.log);
    const [qemuStatus] = (await once(qemu, 'close')) as [number | null];
    if (qemu.killed) throw new Error(`The guest had not ended after ${LIMIT_MINUTES} minutes.`);
    const status = qemuStatus === 0 && readFileSync(join(folder, 'status'), 'ascii').trim();
    if (!status) throw new Error('The guest stopped before its job had ended.');
    return Number(status);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
