apiVersion: apps/v1
kind: Deployment
metadata:
  name: pmprod
spec:
  template:
    spec:
      containers:
        - name: silo
          env:
            - name: PMPROD_CLUSTER
              value: UseDevelopmentStorage=true;DevelopmentStorageProxyUri=http://azurite
              valueFrom: null
          resources:
            requests: {cpu: 500m, memory: 512Mi}
            limits: {memory: 1Gi}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: pmprod
spec:
  minReplicas: 2
  maxReplicas: 3
