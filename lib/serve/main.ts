/** The program that the Python package bundles. */
import { exitCleanly } from "../host/exit.ts";
import { serve } from "./server.ts";

await exitCleanly(serve);
