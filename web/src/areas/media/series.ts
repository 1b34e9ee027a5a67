import { graphql, useLoad } from "@/api";

const SeriesNames = graphql(`query SeriesNames { mediaSeriesList(first: 100) { nodes { id name } } }`);

export const useSeries = () =>
  useLoad(SeriesNames, {}).data?.mediaSeriesList.nodes.map(({ id, name }) => ({ value: id, label: name })) ?? [];
