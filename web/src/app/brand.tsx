import { Church } from "lucide-react";
import { hueAndChroma } from "@/lib/colour";

/** Beyond this, a colour is too loud for text and leaves what screens can show. */
const MAX_CHROMA = 0.13;

export function setChurchColour(colour: string | null) {
  const { hue, chroma } = colour ? hueAndChroma(colour) : {};
  const { style } = document.documentElement;
  style.setProperty("--hue", hue?.toFixed(1) ?? null);
  style.setProperty("--chroma", chroma === undefined ? null : Math.min(chroma, MAX_CHROMA).toFixed(3));
}

export function Brand({ name, logo }: { name: string; logo?: { url: string } | null }) {
  return (
    <div className="brand">
      {logo ? (
        <img src={logo.url} alt="" />
      ) : (
        <span className="mark">
          <Church aria-hidden />
        </span>
      )}
      {name}
    </div>
  );
}
