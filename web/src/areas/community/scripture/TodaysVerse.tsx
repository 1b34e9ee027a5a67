import "./verse.css";
import { graphql, useLoad } from "@/api";
import { dotted } from "@/lib/values";

const VerseOfTheDay = graphql(
  `query VerseOfTheDay { verseOfTheDay { id reference text translation { id abbreviation } } }`,
);

export default function TodaysVerse() {
  const verse = useLoad(VerseOfTheDay, {}).data?.verseOfTheDay;
  return (
    verse && (
      <figure className="verse">
        <blockquote>{verse.text}</blockquote>
        <figcaption>{dotted(verse.reference, verse.translation?.abbreviation)}</figcaption>
      </figure>
    )
  );
}
