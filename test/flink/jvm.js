import { execFileSync, spawn } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { delimiter } from 'node:path';
import { createInterface } from 'node:readline';
import { pathOf } from './paths.js';

const SOURCES = pathOf('src/main/java/tideline/');
const CLASSES = pathOf('target/classes');
const CLASSPATH = pathOf('target/classpath.txt');
const COMPILED = pathOf('target/compiled');

/** Jobs are tiny and each brings new code, so the quick compiler and the plainest collector do best. */
export const JVM_OPTIONS = [
  '-XX:TieredStopAtLevel=1',
  '-XX:ReservedCodeCacheSize=256m',
  '-XX:+UseSerialGC',
  '-XX:-UsePerfData',
  '-Xms512m',
  '-Xmx2g',
  '-Duser.timezone=UTC',
  '-Duser.language=en',
  '-Duser.country=US',
  '-Dfile.encoding=UTF-8',
  '--add-opens=java.base/java.lang=ALL-UNNAMED',
  '--add-opens=java.base/java.util=ALL-UNNAMED',
];

function isStale(product, sources) {
  return !existsSync(product) || sources.some((path) => statSync(path).mtimeMs > statSync(product).mtimeMs);
}

/** Flink's jars, which Maven fetches on the first call. */
export function flinkClasspath() {
  if (isStale(CLASSPATH, [pathOf('pom.xml')])) {
    const goal = ['dependency:build-classpath', `-Dmdep.outputFile=${CLASSPATH}`, '-Dmdep.regenerateFile'];
    execFileSync('mvn', ['-B', '-q', '-f', pathOf('pom.xml'), ...goal], { stdio: ['ignore', 2, 2] });
  }
  return readFileSync(CLASSPATH, 'utf8').trim();
}

function judgeClasspath() {
  const jars = flinkClasspath();
  const sources = readdirSync(SOURCES).map((name) => SOURCES + name);
  if (isStale(COMPILED, [CLASSPATH, ...sources])) {
    const options = ['-J-XX:TieredStopAtLevel=1', '-proc:none', '-nowarn', '-encoding', 'UTF-8'];
    execFileSync('javac', [...options, '-cp', jars, '-d', CLASSES, ...sources], { stdio: ['ignore', 2, 2] });
    cpSync(pathOf('src/main/resources'), CLASSES, { recursive: true });
    writeFileSync(COMPILED, '');
  }
  return CLASSES + delimiter + jars;
}

/** Real Flink in a process of its own, started by the first question. Ask one question at a time. */
export class Flink {
  async ask(request) {
    if (!this.process) {
      const args = [...JVM_OPTIONS, '-cp', judgeClasspath(), 'tideline.Judge'];
      this.process = spawn('java', args, { stdio: ['pipe', 'pipe', 'inherit'] });
      this.lines = createInterface({ input: this.process.stdout })[Symbol.asyncIterator]();
    }
    this.process.stdin.write(`${JSON.stringify(request)}\n`);
    const { value, done } = await this.lines.next();
    if (done) throw new Error('Flink stopped without an answer. Its own message is above.');
    return JSON.parse(value);
  }

  close() {
    this.process?.stdin.end();
  }
}
