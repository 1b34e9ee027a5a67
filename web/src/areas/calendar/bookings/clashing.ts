import { ApiError, hasCode } from "@/api";
import { confirm } from "@/ui";
import { words } from "./words";

/** Changes an event. If its new times clash, it offers to go ahead without the room or equipment on those dates. */
export async function offeringToSkip<Result>(change: (skipClashes: boolean) => Promise<Result>): Promise<Result> {
  try {
    return await change(false);
  } catch (error) {
    if (!hasCode(error, "CONFLICT") || !error.message.includes("skipClashes")) throw error;
    const body = error.message.replace(/ With `skipClashes.*/, "");
    if (await confirm({ ...words.goWithout, body })) return change(true);
    throw new ApiError("CONFLICT", body);
  }
}
