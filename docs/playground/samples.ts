const CITIES = ["Oslo", "Forlì", "São Paulo", "Łódź", "Nairobi"];

function readings(): string {
  const line = (_: unknown, id: number) => {
    const at = new Date(Date.UTC(2024, 0, 1, 0, id)).toISOString();
    return `${id},${CITIES[id % CITIES.length]},${at},${((id * 7919) % 4000) / 100},${(id * 104_729) % 100_000}\n`;
  };
  return `id,city,at,celsius,visitors\n${Array.from({ length: 200_000 }, line).join("")}`;
}

/** The page opens on the first. */
export const samples: Record<string, () => string> = {
  "A messy export": () => `Orders, spring 2024

Order;Customer;Ordered;Items;Amount;Paid
1001;Ana Lima;03/04/2024;2;1.249,00 €;yes
1002;Zoë Müller;05/04/2024;12;86,40 €;no
1003;Chidi Okafor;08/04/2024;a few;19,95 €;yes
1004;Mei Tanaka;11/04/2024;1;n/a;no
1005;Omar Haddad;02/05/2024;40;312,00 €;yes
Total;;;;1.667,35 €;
`,
  Clients: () => `id,name,zip,since,balance,active
1,Ana Lima,00501,2021-03-05,1250.5,true
2,"Okafor, Chidi",10001,2023-11-20,,false
3,Zoë Müller,94103,2024-02-29,-18.25,true
`,
  "200,000 readings": readings,
};
