import { config } from "zod";

// The page forbids making code from text, and zod would try to as its schemas load.
config({ jitless: true });
