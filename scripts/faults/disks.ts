/** Ways to run a command with too little room. Each is the start of a command line, to which the command is added. */
import { spawnSync } from 'node:child_process';

export interface Disk {
  name: string;
  wrapper: string[];
  /** What a command must say when it runs out. */
  cause: RegExp;
}

/** Each runs out at another stage of a run. */
const DISK_KILOBYTES = [4, 24, 64, 128, 200];
const FILE_KILOBYTES = [2, 8, 30];

/** A file system in a private namespace covers the current folder. What it holds at the end is copied out. */
function smallDisk(kilobytes: number): Disk {
  const script = `exec 9<. && mount -t tmpfs -o size=${kilobytes}k small "$PWD" && cd "$PWD" && "$@"; cp -R . /dev/fd/9/`;
  const wrapper = ['unshare', '--map-root-user', '--mount', 'sh', '-c', script, 'sh'];
  return { name: `a full disk of ${kilobytes} kB`, wrapper, cause: /the disk is full/ };
}

/** A write is cut short, and the next one fails. A full disk sends no signal, so the one for this is ignored. */
function fileLimit(kilobytes: number): Disk {
  const script = `ulimit -f ${2 * kilobytes} && node=$1 && shift && exec "$node" --import="$0" "$@"`;
  const wrapper = ['sh', '-c', script, 'data:text/javascript,process.on("SIGXFSZ",()=>{})'];
  return { name: `a limit of ${kilobytes} kB a file`, wrapper, cause: /larger than the system allows/ };
}

/** Real ones where the system lets a user make them, which only Linux does. */
export function fullDisks(folder: string): Disk[] {
  const [program, ...args] = smallDisk(4).wrapper;
  const canMount = spawnSync(program!, [...args, 'echo', 'mounted'], { cwd: folder }).stdout?.includes('mounted');
  return canMount ? DISK_KILOBYTES.map(smallDisk) : FILE_KILOBYTES.map(fileLimit);
}
