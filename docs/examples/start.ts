import { activeEngine, decode, t } from "rowcodec";

const Client = t.object({
  id: t.int().column("client_id"),
  name: t.string(),
  since: t.date(),
  balance: t.float().nullable(),
});

const csv = `client_id,name,since,balance
1,Ana Lima,2021-03-05,1250.5
2,"Okafor, Chidi",2023-11-20,
`;

console.log(decode(csv, { schema: Client }));
console.log(`engine: ${activeEngine()}`);
