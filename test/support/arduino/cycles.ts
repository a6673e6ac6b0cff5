export const CPU_HZ = 16_000_000;
export const CYCLES_PER_MS = CPU_HZ / 1000;
export const NS_PER_CYCLE = 1e9 / CPU_HZ;
