apiVersion: v1
kind: ServiceAccount
metadata:
  name: pmprod
  annotations:
    azure.workload.identity/client-id: 00000000-0000-0000-0000-000000000000
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: pmprod
spec:
  template:
    metadata:
      labels: {azure.workload.identity/use: "true"}
    spec:
      containers:
        - name: silo
          env:
            - name: PMPROD_CLUSTER
              value: https://youraccount.blob.core.windows.net
              valueFrom: null
