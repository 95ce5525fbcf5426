import { existsSync, readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { InputError } from "../input-error.ts";
import { capMessage } from "./address-space.ts";
import {
  addChoiceOptions,
  addFormatsOption,
  addIfcOptions,
  addInputOptions,
  addJointOptions,
  addJsonOption,
  addOutputOptions,
  addRemediesOption,
  addSettingsOption,
} from "./options.ts";
import { harmless, type Terminal } from "./terminal.ts";
import { path, port } from "./values.ts";

const UNUSABLE = 2;

const MODEL = "an .ifc or .ifczip file, or a .saddlebar job";

const EXIT_STATUSES = `
Exit status:
  0  it ran, and no end or span failed (check: no clash)
  1  it ran, but an end or a span failed, or nothing was detailed (check: a clash)
  2  the input or the call is unusable, and nothing was written`;

/** What a command is given besides its arguments. It imports its own code, so that no other command loads it. */
interface Context {
  readonly terminal: Terminal;
  status: number;
}

/** The source and the built package lie at different depths under package.json. */
function version(): string {
  const candidates = ["../../", "../../../"].map((up) => new URL(`${up}package.json`, import.meta.url));
  return JSON.parse(readFileSync(candidates.find((url) => existsSync(url))!, "utf8")).version;
}

function examples(...calls: string[]): string {
  return `\nExamples:\n${calls.map((call) => `  saddlebar ${call}`).join("\n")}`;
}

function addInspect(program: Command, context: Context): void {
  const command = program
    .command("inspect")
    .description("List the beam ends of a model, and say why any is left out")
    .argument("<MODEL>", MODEL, path);
  addJsonOption(command).option("--loads-template <FILE>", "write a .csv or .xlsx table of the ends, to fill in", path);
  addInputOptions(command)
    .addHelpText("after", examples("inspect hall.ifc", "inspect hall.ifc --loads-template loads.xlsx"))
    .action(async (model, flags) => {
      const { inspect } = await import("./commands/inspect.ts");
      context.status = await inspect(model, flags, context.terminal);
    });
}

function addDetail(program: Command, context: Context): void {
  const command = program
    .command("detail")
    .description("Design every beam end, and write its bars as IFC, schedules, calculations and drawings")
    .argument("<MODEL>", MODEL, path);
  addOutputOptions(addInputOptions(command), "the folder to write into (default: NAME-saddlebar)");
  addIfcOptions(addRemediesOption(addFormatsOption(command)))
    .option("--save-job <FILE>", "also save the model, loads, settings and edits as one .saddlebar file", path)
    .addHelpText(
      "after",
      examples(
        "detail hall.ifc --load 200",
        "detail hall.ifc --loads loads.xlsx --annex NO --formats ifc,pdf --out out",
      ),
    )
    .action(async (model, flags) => {
      const { detail } = await import("./commands/detail.ts");
      context.status = await detail(model, flags, context.terminal);
    });
}

function addDesign(program: Command, context: Context): void {
  const command = program
    .command("design")
    .description("Design one joint or one whole beam, with no model, and print its calculation");
  addOutputOptions(addChoiceOptions(addJointOptions(command)), "also write the joint's files into this folder");
  addRemediesOption(addFormatsOption(command))
    .addHelpText(
      "after",
      examples(
        "design --load 225 --beam 300x450 --column 400x400",
        "design --load 150 --beam 400x700 --nib 350x250",
        "design --span 7200 --line-load 45 --beam 300x600",
      ),
    )
    .action(async (flags) => {
      const { design } = await import("./commands/design.ts");
      context.status = await design(flags, context.terminal);
    });
}

function addCheck(program: Command, context: Context): void {
  const command = program
    .command("check")
    .description("Check the bars of any IFC model for overlaps, cover, spacing and detailing rules")
    .argument("<MODEL>", MODEL, path);
  addOutputOptions(addSettingsOption(command), "the folder to write into (default: check, inside NAME-saddlebar)")
    .option("--strict", "a broken detailing rule also gives exit status 1")
    .addHelpText("after", examples("check hall.ifc", "check hall.ifc --settings covers.json --out clashes"))
    .action(async (model, flags) => {
      const { check } = await import("./commands/check.ts");
      context.status = await check(model, flags, context.terminal);
    });
}

function addView(program: Command, context: Context): void {
  const command = program
    .command("view")
    .description("Open the viewer in a browser. It is served on 127.0.0.1, and no file leaves this machine")
    .argument("[MODEL]", MODEL, path)
    .option("--port <N>", "the port to serve on (default: 7450, or else any that is free)", port)
    .option("--no-open", "only print the address");
  addIfcOptions(addFormatsOption(addInputOptions(command).optionsGroup("Export:")))
    .addHelpText("after", examples("view", "view hall.ifc --loads loads.xlsx"))
    .action(async (model, flags) => {
      const { view } = await import("./view.ts");
      context.status = await view(model, flags, context.terminal);
    });
}

function createProgram(context: Context): Command {
  const { stdout, stderr } = context.terminal;
  const program = new Command("saddlebar")
    .description("Designs and details the reinforcement of precast beam ends. Loads are in kN and lengths in mm.")
    .version(version())
    .exitOverride()
    .configureOutput({
      writeOut: (text) => stdout.write(text),
      writeErr: (text) => stderr.write(text),
      outputError: (text) => complain(text.replace(/^error: /, "").trim(), context.terminal),
    })
    .addHelpText("after", examples("inspect hall.ifc", "detail hall.ifc --load 200", "help detail"))
    .addHelpText("afterAll", EXIT_STATUSES);
  for (const add of [addInspect, addDetail, addDesign, addCheck, addView]) add(program, context);
  return program;
}

function complain(message: string, { stderr }: Terminal): void {
  stderr.write(`saddlebar: ${message.split("\n").map(harmless).join("\n")}\n`);
}

function messageOf(fault: unknown): string {
  const capped = capMessage(fault);
  if (capped) return capped;
  if (fault instanceof InputError) return fault.message;
  if (process.env.SADDLEBAR_DEBUG && fault instanceof Error) return fault.stack ?? fault.message;
  return `stopped by a fault of its own (${fault}). Set SADDLEBAR_DEBUG=1 to see where, and please report it.`;
}

/** Runs a command line, and gives its exit status. */
export async function run(args: readonly string[], terminal: Terminal): Promise<number> {
  // A write that fails is told to its callback. Without a listener, a closed pipe would also crash the process.
  for (const stream of [terminal.stdout, terminal.stderr]) stream.on("error", () => undefined);
  const context: Context = { terminal, status: 0 };
  try {
    await createProgram(context).parseAsync(args, { from: "user" });
    return context.status;
  } catch (fault) {
    // Commander has printed its own message, or the help.
    if (fault instanceof CommanderError) return fault.exitCode === 0 ? 0 : UNUSABLE;
    complain(messageOf(fault), terminal);
    return UNUSABLE;
  }
}
