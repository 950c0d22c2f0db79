// One test file, so that all the sketches share one mock.
import './constraints.ts';
import './drawing.ts';
import './unsupported.ts';
