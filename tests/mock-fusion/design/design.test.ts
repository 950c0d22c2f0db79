// One test file, so that they all share one mock.
import './assemblies.ts';
import './bodies.ts';
import './on-bodies.ts';
import './timeline.ts';
