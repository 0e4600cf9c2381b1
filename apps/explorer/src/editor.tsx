import 'graphiql/setup-workers/vite';
import 'graphiql/style.css';
import { createTransport } from '@graphiql/toolkit';
import { GraphiQL } from 'graphiql';
import { type ReactNode, useMemo } from 'react';

const FIRST_QUERY = `# Ctrl-Enter runs the operation.
query Templates {
  viewer {
    name
    role
  }
  formTemplates(first: 10) {
    nodes {
      name
      latestPublished {
        id
      }
    }
  }
}
`;

export default function Editor({ token }: { readonly token: string }): ReactNode {
  const transport = useMemo(
    () =>
      createTransport({
        url: '/graphql',
        headers: { authorization: `Bearer ${token}` },
        enableIncrementalDelivery: false,
      }),
    [token],
  );
  return (
    <GraphiQL
      transport={transport}
      defaultQuery={FIRST_QUERY}
      isHeadersEditorEnabled={false}
      brand="Benchform API"
    />
  );
}
