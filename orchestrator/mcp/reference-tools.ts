/** Tools that build nothing and change nothing. */
import type { McpServer } from '@modelcontextprotocol/server';
import { z } from 'zod';
import { ALLOWED_MODULES, checkScript, lookUpApi, signaturesFor } from '../../validators/script/index.ts';
import { describeForModel } from '../executors/index.ts';
import { cleanScript } from '../files/index.ts';
import { installedApi } from '../install/installed-api.ts';
import { PARAMETER_CONVENTIONS } from '../parameters/index.ts';
import { FUSION_FACTS } from '../prompts/fusion-facts.ts';
import { describeRequirementKinds } from '../prompts/requirement-kinds.ts';
import { EXAMPLE_SCRIPT } from '../prompts/writer-system.ts';
import type { Workbench } from '../workbench.ts';
import { abridged, compact, parameterSummary, text } from './results.ts';

const annotations = { readOnlyHint: true, openWorldHint: false };

const guide = (): string => `# Scripts
A script stands alone, defines run(context), and imports only from: ${ALLOWED_MODULES.join(', ')}. It has no files, \
network or processes, and never opens, saves or closes a document. A new part starts in an empty parametric design \
with Z up. Let errors rise, and name each body.

${PARAMETER_CONVENTIONS}

\`\`\`python
${EXAMPLE_SCRIPT}\`\`\`

# How Fusion really behaves
${FUSION_FACTS}

# Requirements
${describeRequirementKinds()}`;

export function addReferenceTools(server: McpServer, bench: Workbench): void {
  server.registerTool(
    'read_guide',
    {
      title: 'Read the guide',
      description:
        "Read this once before writing a script: the form of a script, the traps in Fusion's API, and every kind of requirement that can be measured.",
      inputSchema: z.strictObject({}),
      annotations,
    },
    () => ({ content: [text(guide())] }),
  );

  server.registerTool(
    'search_patterns',
    {
      title: 'Search patterns',
      description:
        'Find verified Fusion scripts for parts (gear, bracket, enclosure) and techniques (loft, thread, text). ' +
        'Returns the nearest with their parameters, and the script of the first. Give a name to get that script, ' +
        'or no query to list every name. run_script builds a pattern by its name.',
      inputSchema: z.strictObject({ query: z.string().optional().describe('Plain words, or the name of a pattern') }),
      annotations,
    },
    async ({ query = '' }) => {
      const library = await bench.library();
      const found = library.search(query);
      if (!found[0]) {
        const names = library.patterns.map((pattern) => pattern.name).join(', ');
        return { content: [text(`${query.trim() ? 'Nothing matches. ' : ''}The patterns are: ${names}.`)] };
      }
      const patterns = found.map(({ name, description, parameters }) => ({
        name,
        description,
        parameters: parameters.map(parameterSummary),
      }));
      return { content: [compact({ patterns }), text(found[0].script)] };
    },
  );

  server.registerTool(
    'look_up_api',
    {
      title: "Look up Fusion's API",
      description: "The exact members and signatures of Fusion's Python API. Use it rather than guess a name.",
      inputSchema: z.strictObject({
        query: z.string().min(1).describe('A class, member or enum, as in "ExtrudeFeatures.addSimple", or words'),
      }),
      annotations,
    },
    ({ query }) => ({ content: [text(lookUpApi(query, installedApi()))] }),
  );

  server.registerTool(
    'check_script',
    {
      title: 'Check a script',
      description: 'Check syntax, structure, safety and API use without running anything. run_script does this too.',
      inputSchema: z.strictObject({ script: z.string().describe('The whole Python source') }),
      annotations,
    },
    async ({ script }) => {
      const findings = await checkScript(cleanScript(script, bench.settings.limits), bench.mock, {
        api: installedApi(),
      });
      const status = findings.some((finding) => finding.severity === 'error') ? 'failed' : 'ok';
      const signatures = signaturesFor(
        findings.map((finding) => finding.message),
        installedApi(),
      );
      return { content: [compact({ status, findings: abridged(findings), signatures })] };
    },
  );

  server.registerTool(
    'describe_design',
    {
      title: 'Describe the open design',
      description:
        'The design that is open in Fusion: its bodies, parameters and timeline, what the user has selected, and how ' +
        'a script reaches them. Call it before edit_design. It needs Fusion, with the add-in running.',
      inputSchema: z.strictObject({}),
      annotations,
    },
    async () => ({ content: [text(describeForModel(await bench.describeDesign()))] }),
  );
}
